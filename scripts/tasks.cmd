@echo off
rem Finds Python 3.11 or later, and hands the arguments to tasks.py.
rem Keep this file ASCII: cmd.exe reads it in the code page of the console.
setlocal
set "PYTHON=py -3"
%PYTHON% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>&1
if "%errorlevel%"=="0" goto found
set "PYTHON=python"
%PYTHON% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>&1
if "%errorlevel%"=="0" goto found

rem The message is UTF-8. Changing the code page back may clear the screen, so that waits for a key.
for /f "tokens=2 delims=:." %%p in ('chcp') do set "PAGE=%%p"
chcp 65001 >nul
type "%~dp0no-python.txt"
if not defined CI pause
chcp %PAGE% >nul
exit /b 9009

:found
%PYTHON% "%~dp0tasks.py" %*
set "STATUS=%errorlevel%"
rem A window that a double-click opened would close before its last lines are read.
if not defined CI if not "%1 %STATUS%"=="workbench 0" pause
exit /b %STATUS%
