<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-slopedesk">
    <comment>SlopeDesk register</comment>
    <comment xml:lang="ja">SlopeDesk の台帳</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <icon name="slopedesk"/>
    <glob pattern="*.slopedesk"/>
  </mime-type>
</mime-info>
