from interpreter.cli import main as main
