@echo off
rem Runs Sparrow from its unpacked archive. Honours JAVA_HOME and JAVA_OPTS.
setlocal

set "SPARROW_JAVA=java"
if defined JAVA_HOME set "SPARROW_JAVA=%JAVA_HOME%\bin\java.exe"

rem Java 8 does not know --version, and later ones print "openjdk 17.0.1" or the like.
set "SPARROW_MAJOR="
for /f "tokens=2 delims=.- " %%v in ('call "%SPARROW_JAVA%" --version 2^>nul') do if not defined SPARROW_MAJOR set "SPARROW_MAJOR=%%v"
if not defined SPARROW_MAJOR goto no_java
if %SPARROW_MAJOR% lss 17 goto no_java

"%SPARROW_JAVA%" -XX:MaxRAMPercentage=75 -XX:FreqInlineSize=50 -XX:InlineSmallCode=500 %JAVA_OPTS% -cp "%~dp0..\lib\*" sparrow.cli.Sparrow %*
exit /b %errorlevel%

:no_java
echo sparrow: Java 17 or later was not found; install it, or set JAVA_HOME 1>&2
exit /b 3
