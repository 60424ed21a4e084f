@echo off
rem Sets up, and opens the workbench in the browser. A double-click will do.
"%~dp0scripts\tasks.cmd" workbench %*
