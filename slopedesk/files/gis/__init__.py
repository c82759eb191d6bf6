"""Map files. Importing `rasters`, `reading`, `transforming` or `writing` loads GDAL or PROJ, which is slow."""

import os

os.environ["PROJ_NETWORK"] = "OFF"  # each copy of PROJ reads this, and would otherwise be free to fetch datum grids

# Other GIS programs set these for the whole computer, to data and drivers that fit only their own GDAL and PROJ.
for _name in ("GDAL_DATA", "GDAL_DRIVER_PATH", "PROJ_DATA", "PROJ_LIB"):
    os.environ.pop(_name, None)
