"""The keys of a problem file, one topic to a module. `assembly` puts them together."""
