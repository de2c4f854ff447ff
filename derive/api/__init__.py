"""What `import derive` offers."""
