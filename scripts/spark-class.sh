# Sourced after common.sh. Starts Spark's own programs as a distribution's bin/spark-class does.

if [[ -z ${SPARK_HOME-} ]]; then
  build_if_stale
  export SPARK_HOME=$spark_home
fi
core=("$SPARK_HOME"/jars/spark-core_*.jar)
[[ -f ${core[0]} ]] || fail "SPARK_HOME is $SPARK_HOME, which has no jars/spark-core_*.jar. Unset it to use regretlab's Spark."
SPARK_SCALA_VERSION=${core[0]##*/spark-core_}
export SPARK_SCALA_VERSION=${SPARK_SCALA_VERSION%%-*}

# exec_spark_class CLASS ARGUMENTS...: Spark's launcher prints the java command, with a NUL after each word.
exec_spark_class() {
  local words=() word
  while IFS= read -rd '' word; do
    words+=("${word#$'\n'}")
  done < <("$java" -Xmx128m -XX:TieredStopAtLevel=1 -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main "$@")
  ((${#words[@]} > 1)) || fail "Spark's launcher could not make a command for $1."
  # The first word is whatever the launcher printed before the command.
  exec "${words[@]:1}"
}
