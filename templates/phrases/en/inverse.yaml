step: The required value of {unknown}
required: The requirement is {requirement}; find the value of {unknown} at which it is just met.
required_count: The requirement is {requirement}; find the whole number {unknown} at which it is just met.
repaired: Failed elements are repaired.
equation: "We write the requirement out and rearrange it:"
boundary: "At the boundary the requirement is an equation. We write it out and rearrange it:"
inequality: Written out, the requirement is
hence: Hence
numeric: The equation {equation} cannot be conveniently rearranged for {unknown}, so it is solved numerically. The root lies between these two values.
at_most: This is the greatest value of {unknown} that meets the requirement.
at_least: This is the least value of {unknown} that meets the requirement.
check: "Putting it back in gives the required figure:"
trials: Only whole values of {unknown} will do, so they are tried in turn.
column_met: Requirement
met: met
not_met: not met
least: The least that meets the requirement is {answer}; the working for it follows.
greatest: The greatest that meets the requirement is {answer}; the working for it follows.
exact: The requirement is met at {answer}; the working for it follows.
