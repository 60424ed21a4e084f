from interpreter.engine.computation import Computation as Computation
