"""Systems that are not repaired: block diagrams, networks and fault trees."""
