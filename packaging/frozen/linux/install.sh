#!/bin/sh
# Puts this folder's SlopeDesk in one user's menu and on their PATH, and lets it open .slopedesk files.
# The folder stays where it is: run this again after moving it. With --remove, it is all undone.
set -eu

here=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/slopedesk.desktop
type=$data/mime/packages/slopedesk.xml
icon=$data/icons/hicolor/scalable/apps/slopedesk.svg
link=$HOME/.local/bin/slopedesk

say() {
    case ${SLOPEDESK_LANG:-${LC_ALL:-${LC_MESSAGES:-${LANG:-}}}} in
        ja*) printf '%s\n' "$2" ;;
        *) printf '%s\n' "$1" ;;
    esac
}

# A command of that name from another kind of install, such as pip's, is left alone.
link_is_ours() {
    [ -L "$link" ] && { [ ! -e "$link" ] || [ -e "$(readlink "$link")-window" ]; }
}

# As the Desktop Entry Specification asks: escaped once as a quoted argument, and again as a string.
quoted() {
    printf '%s' "$1" | sed -e 's/[\\"`$]/\\&/g' -e 's/\\/\\\\/g' -e 's/%/%%/g'
}

refresh() {
    if command -v update-mime-database >/dev/null && [ -d "$data/mime/packages" ]; then
        update-mime-database "$data/mime"
    fi
    if command -v update-desktop-database >/dev/null && [ -d "$data/applications" ]; then
        update-desktop-database "$data/applications"
    fi
}

case $* in
    '')
        mkdir -p "${entry%/*}" "${type%/*}" "${icon%/*}" "${link%/*}"
        cat "$here/desktop/slopedesk.xml" >"$type"
        cat "$here/desktop/slopedesk.svg" >"$icon"
        cat "$here/desktop/slopedesk.desktop" >"$entry"
        printf 'Exec="%s" %%f\n' "$(quoted "$here/slopedesk-window")" >>"$entry"
        if link_is_ours || [ ! -e "$link" ]; then ln -sf "$here/slopedesk" "$link"; fi
        refresh
        say "SlopeDesk is in the menu, and opens .slopedesk files." \
            "SlopeDesk をメニューに追加し、.slopedesk ファイルに関連付けました。"
        ;;
    --remove)
        rm -f "$entry" "$type" "$icon"
        if link_is_ours; then rm "$link"; fi
        refresh
        say "SlopeDesk is out of the menu. You can now delete $here." \
            "SlopeDesk をメニューから削除しました。$here は削除してかまいません。"
        ;;
    *)
        say "Usage: install.sh [--remove]" "使い方: install.sh [--remove]" >&2
        exit 2
        ;;
esac
