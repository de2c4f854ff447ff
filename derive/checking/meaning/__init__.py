"""What the names in a work stand for: the problem's, the sheet's, the usual ones and the work's own."""
