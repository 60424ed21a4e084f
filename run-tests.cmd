@echo off
rem Sets up, and runs the tests.
"%~dp0scripts\tasks.cmd" test %*
