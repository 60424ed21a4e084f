from interpreter.timeline.facts import Facts as Facts
