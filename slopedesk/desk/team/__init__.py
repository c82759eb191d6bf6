"""Leading a team of raters: assigning slopes, packs, progress, agreement and rounds of discussion."""
