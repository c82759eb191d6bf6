"""What a survey is made of: slopes, forms, ratings, rain, photos and grids, and what typed text means."""
