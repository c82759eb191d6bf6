"""The register on a map: drawing it (`mapping`), changing it (`placing`), and its relief and elevation files."""
