@echo off
rem Runs netrcd from an unpacked release.
setlocal
set "NETRCD_EXTRA="
if defined NETRCD_CLASSPATH set "NETRCD_EXTRA=;%NETRCD_CLASSPATH%"
rem Only an agent needs gRPC, whose jars would slow every other start.
if "%~1"=="agent" set "NETRCD_EXTRA=;%~dp0..\netrcd-live.jar%NETRCD_EXTRA%"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java refuses two collectors, so the user's choice replaces ours.
set "NETRCD_GC=-XX:+UseSerialGC"
for %%V in (NETRCD_JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS) do if defined %%V (
  set %%V | findstr /r /c:"XX:+Use.*GC" >nul && set "NETRCD_GC="
)
"%JAVA%" %NETRCD_GC% -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xss16m -XX:+DisplayVMOutputToStderr ^
  -XX:Tier4BackEdgeThreshold=400000 --enable-native-access=ALL-UNNAMED %NETRCD_JAVA_OPTS% ^
  -cp "%~dp0..\netrcd.jar%NETRCD_EXTRA%" org.netrcd.cli.Main %*
exit /b %ERRORLEVEL%
