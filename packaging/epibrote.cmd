@echo off
rem Starts epibrote on Windows. EPIBROTE_JAVA_OPTS, or else JAVA_OPTS, holds options for Java.
setlocal EnableExtensions DisableDelayedExpansion
set "app=%~dp0"
set "jar=%app%epibrote.jar"

set "java="
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if exist "%app%runtime\bin\java.exe" set "java=%app%runtime\bin\java.exe"
if not defined java for %%j in (java.exe) do set "java=%%~$PATH:j"
if exist "%java%" goto found
>&2 echo epibrote: cannot find Java; install version 17 or later, or set JAVA_HOME to its folder
>&2 echo epibrote: no se encuentra Java; instale Java 17 o posterior, o indique su carpeta en JAVA_HOME
exit /b 1

:found
set "options=%JAVA_OPTS%"
if defined EPIBROTE_JAVA_OPTS set "options=%EPIBROTE_JAVA_OPTS%"

rem An archive of loaded classes makes starts quicker. It fits one Java and one jar, so its folder
rem is named after their dates and sizes.
for %%j in ("%java%") do for %%a in ("%jar%") do set "key=%%~tj-%%~zj-%%~ta-%%~za"
set "key=%key:/=-%"
set "key=%key::=-%"
set "cache=%LOCALAPPDATA%\epibrote\%key: =%"
if exist "%cache%\log" goto ready
mkdir "%cache%" 2>nul
>&2 echo epibrote: preparing quick starts, once / preparando el arranque, una sola vez
"%java%" -cp "%jar%" org.epibrote.internal.cli.startup.ClassArchive "%cache%\classes.jsa" <nul >"%cache%\log" 2>&1

:ready
set "archive="
if exist "%cache%\classes.jsa" set archive="-XX:SharedArchiveFile=%cache%\classes.jsa"

rem Java would lose Greek letters, so epibrote reads the line itself. Quotes here would undo the user's.
set EPIBROTE_LINE=%*

rem epibrote writes UTF-8, so the console reads that until it ends. chcp would eat standard input.
set "page="
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul') do set "page=%%p"
chcp 65001 <nul >nul
"%java%" "@%app%java.options" %archive% %options% -jar "%jar%" %*
set "status=%ERRORLEVEL%"
if defined page chcp %page% <nul >nul
exit /b %status%
