"""Whether each line holds, whether it only follows from a mistake, and why it is wrong."""
