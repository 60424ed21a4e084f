from interpreter.batch.portfolio import Portfolio as Portfolio
