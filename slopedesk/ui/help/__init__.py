"""Help in the window: what F1 is about, its pages, and the sheet of keys."""
