step: The required value of {unknown}
required: The requirement is {requirement}; find the value of {unknown} at which it is just met.
required_least: Find the least {unknown} for which {requirement}.
required_greatest: Find the greatest {unknown} for which {requirement}.
required_exact: Find the whole number {unknown} for which {requirement}.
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
least: The least value that meets the requirement is {answer}; the working for it follows.
greatest: The greatest value that meets the requirement is {answer}; the working for it follows.
exact: The requirement is met at {answer}; the working for it follows.
unreachable_up_to: "No value of {unknown} up to {most}, the greatest that this model can take, meets the requirement: the best that can be reached is {best}. Lower the target, or improve another part."
