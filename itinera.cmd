@echo off
rem Runs target\itinera.jar, and builds it first if it is missing. After changing the source, delete it.
setlocal
set "ITINERA_JAR=%~dp0target\itinera.jar"
set "ITINERA_JAVA=java"
if defined JAVA_HOME set "ITINERA_JAVA=%JAVA_HOME%\bin\java"

call "%ITINERA_JAVA%" --version >nul 2>nul
if errorlevel 1 goto nojava
if exist "%ITINERA_JAR%" goto run

echo Building Itinera, which is only needed once... 1>&2
call mvn -B -q -Dquick -Dmaven.test.skip=true -f "%~dp0pom.xml" package 1>&2
if errorlevel 1 goto nobuild

:run
rem Java refuses two collectors, so JAVA_OPTS takes the place of ours.
if not defined JAVA_OPTS set "JAVA_OPTS=-XX:+UseParallelGC"
"%ITINERA_JAVA%" -XX:MaxInlineLevel=30 -XX:MaxRAMPercentage=70 %JAVA_OPTS% -jar "%ITINERA_JAR%" %*
exit /b %errorlevel%

:nojava
echo itinera: Java 17 or later is needed. Install a JDK, or set JAVA_HOME to one. 1>&2
exit /b 1

:nobuild
if exist "%ITINERA_JAR%" del "%ITINERA_JAR%"
echo itinera: the build failed. It needs Maven 3.8 or later and a JDK, version 17 or later. 1>&2
exit /b 1
