# Sourced by the launcher and the scripts, with $home set to the root of a checkout or of the unpacked archive.
# Sets $java, $jar, $spark_home and $work, and defines `fail`, `with_lock` and `build_if_stale`.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if [[ -f $home/pom.xml ]]; then
  jar=$home/jobs/target/regretlab-jobs.jar
  work=$home/dist/target
else
  jar=$home/regretlab-jobs.jar
  work=$home
fi
spark_home=$work/spark
lock=$home/.lock

# fail MESSAGE [EXIT CODE]
fail() {
  echo "error: $1" >&2
  exit "${2:-1}"
}

command -v "$java" >/dev/null || fail "Cannot find $java: install a JDK, 17 or newer, and put it on PATH or in JAVA_HOME."
[[ $home != *:* ]] || fail "Java cannot load classes from a path with a colon. Move $home elsewhere."

# In the C locale, which cron and containers give, Java cannot read an argument or a file name outside ASCII.
case $(locale charmap 2>/dev/null) in ANSI_X3.4-1968) export LC_ALL=C.UTF-8 ;; esac

require_java_17() {
  "$java" --add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED -version >/dev/null 2>&1 ||
    fail "regretlab needs a JDK, 17 or newer. Set JAVA_HOME to one. $java says: $("$java" -version 2>&1)"
}

# with_lock COMMAND...: one at a time in this installation. The system frees the lock when its holder dies.
with_lock() {
  (
    if command -v flock >/dev/null; then
      flock -n 9 || { echo "Waiting for another regretlab to finish its build." >&2 && flock 9; }
    else
      perl -MFcntl=:flock -e 'flock STDIN, LOCK_EX' <&9
    fi
    "$@"
  ) 9>>"$lock"
}

# The list of Spark's jars is the last thing that a build writes, so an interrupted build counts as stale.
is_stale() {
  [[ -f $home/pom.xml ]] || return 1
  [[ ! -f $jar || $jar -nt $spark_home/CONTENTS ]] ||
    [[ -n $(find "$home"/{.,lib,jobs,dist}/pom.xml "$home"/{lib,jobs}/src/main -newer "$jar" -print -quit) ]]
}

# maven ARGUMENTS...: runs in the checkout's root, and prints only errors.
maven() {
  (cd "$home" && MAVEN_OPTS="-Djansi.noreset=true ${MAVEN_OPTS-}" mvn --batch-mode --quiet -Dquick "$@") </dev/null >&2
}

build() {
  is_stale || return 0
  command -v mvn >/dev/null || fail "regretlab must be built, and mvn is not on PATH. Install Maven 3.8 or newer."
  require_java_17
  echo "Building regretlab. The first build downloads Spark, which takes a few minutes." >&2
  touch "$home/.lock"
  maven -Dmaven.test.skip package || fail "The build failed. Maven's reasons are above."
  # Dated at the build's start, the jar is older than any source that was saved meanwhile.
  touch -r "$home/.lock" "$jar"
}

build_if_stale() {
  if is_stale; then with_lock build; fi
}
