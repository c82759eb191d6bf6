"""Readers and writers: tables, rain, photos, forms, study files, maps and elevation."""
