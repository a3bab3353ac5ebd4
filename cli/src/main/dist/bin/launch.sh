# shellcheck shell=sh disable=SC2154
# What the checkout's launcher and the release's share. $home is the folder that holds netrcd.jar.

# The rank that a launcher gave this process, or nothing. The class Launcher reads the same variables.
rank=${OMPI_COMM_WORLD_RANK:-${MV2_COMM_WORLD_RANK:-${PMI_RANK:-${PMI_PORT:+${PMI_ID:-}}}}}
rank=${rank:-${PMIX_RANK:-${SLURM_STEP_NUM_TASKS:+${SLURM_PROCID:-}}}}
rank=${rank:-${PALS_RANKID:-${ALPS_APP_PE:-}}}
# A shell under srun is a step of one task, and its user has asked for no MPI.
case ${SLURM_STEP_NUM_TASKS:-},${OMPI_COMM_WORLD_RANK:-}${MPI_LOCALRANKID:-},${PMI_SIZE:-1},${PMIX_NAMESPACE:-slurm.} in
  1,,1,slurm.*) rank= ;;
esac

fail() {
  printf 'netrcd: %s\n' "$1" >&2
  exit 127
}

find_java() {
  java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") || java=
  [ -x "$java" ] || fail "no java ${JAVA_HOME:+in $JAVA_HOME }found; install Java 17 or later, or set JAVA_HOME"
  # In the C locale, or one that is not installed, Java cannot name files outside ASCII.
  case $(locale charmap 2>&1) in
    UTF-8 | ISO* | EUC* | GB* | BIG5* | KOI* | CP*) ;;
    *) export LC_ALL=C.UTF-8 ;;
  esac
}

# Sets $archive to a class-data archive in the folder $1, and makes it if need be. It belongs to one
# Java and one build, which its name records; an empty file records that none could be made.
prepare() {
  # A version manager's shim stays the same file whichever Java it starts, so outside a JDK it is asked.
  real=$(readlink -f "$java" 2>/dev/null) || real=$java
  # shellcheck disable=SC2012
  key=$({
    [ -f "${real%/bin/java}/release" ] || "$java" -Xinternalversion 2>/dev/null </dev/null || true
    LC_ALL=C TZ=UTC ls -inL "$java" "$home/netrcd.jar" "$home/lib/"
  } | cksum)
  archive=$1/classes-${key%%[!0-9]*}.jsa
  if [ -f "$archive" ] && [ -z "$(find "$home/netrcd.jar" "$home/lib/" -name '*.jar' -newer "$archive")" ]; then return; fi

  case $("$java" -version 2>&1) in
    *'version "1.'* | *'version "9'* | *'version "1'[0-6][!0-9]*) fail "$java is older than Java 17; set JAVA_HOME to a newer one" ;;
  esac
  # Of the copies that mpirun starts, the first makes the archive and the others go without.
  if [ "${rank:-0}" != 0 ]; then
    archive=
    return
  fi
  mkdir -p "$1" 2>/dev/null && [ -w "$1" ] || return 0
  [ ! -t 2 ] || echo "netrcd: preparing a quick start (once)" >&2
  draft=$archive.$$
  if ! {
    "$java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData -XX:DumpLoadedClassList="$draft.list" \
      -cp "$home/netrcd.jar" org.netrcd.cli.ClassDataTraining &&
      "$java" -Xshare:dump -XX:-UsePerfData -XX:SharedClassListFile="$draft.list" -XX:SharedArchiveFile="$draft" \
        -cp "$home/netrcd.jar"
  } >/dev/null 2>&1 </dev/null; then
    rm -f "$draft"
    touch "$draft" 2>/dev/null || return 0
  fi
  find "$1" -name 'classes-*.jsa' ! -newer "$home/netrcd.jar" -exec rm -f {} + 2>/dev/null || true
  mv -f "$draft" "$archive"
  rm -f "$draft.list"
}

# launch FOLDER ARGUMENT...: becomes netrcd, with its class-data archive kept in the folder.
launch() {
  prepare "$1"
  shift
  set -f
  # shellcheck disable=SC2086
  set -- ${NETRCD_JAVA_OPTS:-} -cp "$home/netrcd.jar${NETRCD_CLASSPATH:+:$NETRCD_CLASSPATH}" org.netrcd.cli.Main "$@"
  [ ! -t 2 ] || [ "${TERM:-}" = dumb ] || set -- -Dnetrcd.terminal=true "$@"
  [ ! -s "$archive" ] || set -- -XX:SharedArchiveFile="$archive" "$@"

  # Java refuses two collectors or sizes that clash, so the user's choice replaces ours.
  chosen="${NETRCD_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
  case $chosen in
    *-XX:+Use*GC*) ;;
    *) set -- -XX:+UseSerialGC "$@" ;;
  esac
  case $chosen in
    *-Xm[nsx]* | *HeapSize* | *RAM*) ;;
    *) set -- -XX:MaxRAMPercentage=75 -Xmn48m -XX:MinHeapFreeRatio=20 "$@" ;;
  esac

  # The hot loops are short and called often. Compiling each also in mid-call only doubles the work.
  set -- -XX:Tier4BackEdgeThreshold=400000 "$@"
  if [ -z "$rank" ]; then
    # Code that runs once for each row of a small file would take the compiler from the numerics.
    set -- -XX:Tier4InvocationThreshold=15000 -XX:Tier4CompileThreshold=40000 \
      -XX:Tier4MinInvocationThreshold=2000 "$@"
  else
    # Under MPI no core is spare: a process that compiles beside its steps holds up its neighbours.
    # Every process waits out each one's compiling, so only what is really hot is optimised.
    set -- -XX:-BackgroundCompilation -XX:Tier4InvocationThreshold=200000 \
      -XX:Tier4CompileThreshold=200000 -XX:Tier4MinInvocationThreshold=200 "$@"
  fi

  # Standard output is for results alone, and an archive that does not fit is passed over in silence.
  exec "$java" -Xlog:disable -Xlog:all=warning,cds*=off:stderr -XX:+DisplayVMOutputToStderr -Xshare:auto \
    -XX:-UsePerfData -Xss16m --enable-native-access=ALL-UNNAMED "$@"
}
