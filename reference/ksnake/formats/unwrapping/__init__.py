"""From a file, an archive, a sheet or an object to text."""
