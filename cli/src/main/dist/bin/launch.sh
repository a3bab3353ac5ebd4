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

# Java passes over all or part of a class-data archive that was written without these options.
common='-XX:-UsePerfData --enable-native-access=ALL-UNNAMED'

# Sets $collector, and $heap to the options for its size. Java refuses two collectors or sizes that
# clash, so the user's choice replaces ours.
choose_memory() {
  chosen="${NETRCD_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
  case $chosen in
    *-XX:+Use*GC*) collector= ;;
    *) collector=-XX:+UseSerialGC ;;
  esac
  case $chosen in
    *-Xm[nsx]* | *HeapSize* | *RAM*) heap= ;;
    *) heap='-XX:MaxRAMPercentage=75 -Xmn48m -XX:MinHeapFreeRatio=20' ;;
  esac
}

# Sets $oops to + if Java will use compressed pointers, and to - if not, as for a heap above about
# 30 GiB. An archive serves only one of the two. Java is asked once for each amount of memory and
# choice of options, and its answer is kept in a file whose name starts with $1.
find_pointer_size() {
  sizing="$collector $heap"
  set -f
  for option in ${NETRCD_JAVA_OPTS:-}; do
    case $option in
      -Xm[sx]* | -XX:*HeapSize=* | -XX:*RAM* | -XX:+Use*GC | -XX:?UseCompressedOops) sizing="$sizing $option" ;;
    esac
  done
  set +f
  answer=$({
    echo "$sizing ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
    head -n 1 /proc/meminfo /sys/fs/cgroup/memory.max /sys/fs/cgroup/memory/memory.limit_in_bytes 2>/dev/null || true
  } | cksum)
  answer=$1-${answer%%[!0-9]*}.oops
  if [ -r "$answer" ] && read -r oops <"$answer"; then return; fi
  # shellcheck disable=SC2086
  case $("$java" $sizing $common -XX:+PrintFlagsFinal -version 2>/dev/null </dev/null | grep ' UseCompressedOops ') in
    *false*) oops=- ;;
    *) oops=+ ;;
  esac
  { mkdir -p "${1%/*}" && echo "$oops" >"$answer"; } 2>/dev/null || true
}

# Sets $archive to a class-data archive in the folder $1, and makes it if need be. It belongs to one
# Java, one build and one size of pointer, which its name records; an empty file records that none
# could be made.
prepare() {
  choose_memory
  # A version manager's shim stays the same file whichever Java it starts, so outside a JDK it is asked.
  real=$(readlink -f "$java" 2>/dev/null) || real=$java
  # shellcheck disable=SC2012
  key=$({
    [ -f "${real%/bin/java}/release" ] || "$java" -Xinternalversion 2>/dev/null </dev/null || true
    LC_ALL=C TZ=UTC ls -inL "$java" "$home/netrcd.jar" "$home/lib/"
  } | cksum)
  archive=$1/classes-${key%%[!0-9]*}
  find_pointer_size "$archive"
  [ "$oops" = + ] || archive=$archive-large
  archive=$archive.jsa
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
  # shellcheck disable=SC2086
  if ! {
    "$java" $collector $common -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$draft.list" \
      -cp "$home/netrcd.jar" org.netrcd.cli.ClassDataTraining &&
      "$java" -Xshare:dump $common "-XX:${oops}UseCompressedOops" -XX:SharedClassListFile="$draft.list" \
        -XX:SharedArchiveFile="$draft" -cp "$home/netrcd.jar"
  } >/dev/null 2>&1 </dev/null; then
    rm -f "$draft"
    touch "$draft" 2>/dev/null || return 0
  fi
  find "$1" \( -name 'classes-*.jsa' -o -name 'classes-*.oops' \) ! -newer "$home/netrcd.jar" -exec rm -f {} + 2>/dev/null || true
  mv -f "$draft" "$archive"
  rm -f "$draft.list"
}

# launch FOLDER ARGUMENT...: becomes netrcd, with its class-data archive kept in the folder.
launch() {
  prepare "$1"
  shift
  classes=$home/netrcd.jar
  tuning=
  if [ "${1:-}" = agent ]; then
    # Only an agent needs gRPC, whose jars would slow every other start. It runs for months on little
    # work, so a small heap and the quick compiler alone keep it light.
    classes=$classes:$home/netrcd-live.jar
    tuning="-XX:TieredStopAtLevel=1 -Dio.netty.jfr.enabled=false${heap:+ -Xmn4m -Xms16m}"
  fi
  set -f
  # shellcheck disable=SC2086
  set -- $collector $heap $tuning ${NETRCD_JAVA_OPTS:-} -cp "$classes${NETRCD_CLASSPATH:+:$NETRCD_CLASSPATH}" org.netrcd.cli.Main "$@"
  [ ! -t 2 ] || [ "${TERM:-}" = dumb ] || set -- -Dnetrcd.terminal=true "$@"
  [ ! -s "$archive" ] || set -- -XX:SharedArchiveFile="$archive" "$@"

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
  # shellcheck disable=SC2086
  exec "$java" -Xlog:disable -Xlog:all=warning,cds*=off:stderr -XX:+DisplayVMOutputToStderr -Xshare:auto \
    -Xss16m $common "$@"
}
