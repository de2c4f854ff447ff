"""From derivations to documents, and from documents to files."""
