# shellcheck shell=bash
# shellcheck disable=SC2034 # The variables are for the scripts that source this one.
# Sourced by the scripts beside it. Sets home, lib, jar and java, and builds the jar in a clone
# whose sources are newer than it.

fail() {
  echo "branchwise: $*" >&2
  exit 1
}

home=$(cd -- "$(dirname -- "${BASH_SOURCE[0]}")/.." >/dev/null && pwd -P)
if [[ -f $home/pom.xml ]]; then lib=$home/target; else lib=$home/lib; fi
jar=$lib/branchwise.jar

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
  fail "found no Java; install a JDK of version 17 or later, or set JAVA_HOME"

# The JVM decodes its arguments by the locale, and under LANG=C would lose non-ASCII names.
if [[ $OSTYPE != darwin* && $(locale charmap 2>/dev/null) != UTF-8 ]]; then
  export LC_ALL=C.UTF-8
fi

is_stale() {
  [[ -f $home/pom.xml ]] || return 1
  [[ ! -f $jar || ! -d $lib/jars || -e $lib/unfinished-build ]] ||
    [[ -n $(find "$home/pom.xml" "$home/src/main" -newer "$jar" -print -quit) ]]
}

# Runs Maven quietly in a folder. Maven 3.8 prints terminal codes even in batch mode.
run_maven() (
  set -o pipefail
  cd -- "$1" && shift &&
    MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS-}" mvn -B -q "$@" </dev/null 2>&1 |
    LC_ALL=C sed -e $'s/\e\\[[0-9;]*m//g' -e '/^$/d' >&2
)

build() {
  command -v mvn >/dev/null || fail "the jar must be built first, and that needs Maven (mvn)"
  echo "branchwise: building $jar" >&2
  touch "$lib/unfinished-build"
  # A running job keeps the files that it has open.
  rm -f "$jar"
  if [[ $home/pom.xml -nt $lib/jars ]]; then rm -rf "$lib/jars"; fi
  run_maven "$home" -Dmaven.test.skip -Dassembly.skipAssembly package ||
    fail "the build failed; Maven's messages are above"
  rm "$lib/unfinished-build"
}

if is_stale; then
  mkdir -p "$lib"
  (
    if command -v flock >/dev/null; then flock 9; fi
    if is_stale; then build; fi
  ) 9>"$lib/build.lock" || exit 1
fi
