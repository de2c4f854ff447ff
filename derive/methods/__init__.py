"""The textbook methods: a problem in, a derivation out."""
