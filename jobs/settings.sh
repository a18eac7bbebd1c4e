# shellcheck shell=bash
# shellcheck disable=SC2154 # jobs/submit names the file $merged.
# Sourced by jobs/submit. Puts a cluster's settings and the site's into one file, since spark-submit
# reads the site's only if it is given no other. In that file, the last line for a key wins.

# Prints the last value of a key in the settings on standard input.
value_in() {
  tr -d '\r' | sed -nE "s/^[[:space:]]*${1//./\\.}[[:space:]=:]+(.*[^[:space:]])[[:space:]]*\$/\1/p" |
    tail -n 1
}

# Prints the value that spark-submit will use.
setting() {
  { cat "$merged" && echo "$explicit"; } | value_in "$1"
}

# Sorts the options for spark-submit: settings files into $files, and the others into $options.
# $explicit gets the settings that those make.
read_options() {
  local name value flags=''
  options=() files=() explicit=''
  while (($# > 0)); do
    name=${1%%=*}
    case $name in
      --master | --deploy-mode | --conf | -c | --properties-file) ;;
      *) options+=("$1") && shift && continue ;;
    esac
    if [[ $1 == *=* ]]; then value=${1#*=}; else shift && value=${1-}; fi
    shift || fail "$name needs a value"
    case $name in
      --master) flags+="spark.master $value"$'\n' ;;
      --deploy-mode) flags+="spark.submit.deployMode $value"$'\n' ;;
      --properties-file) files+=("$value") && continue ;;
      *) explicit+=$value$'\n' ;;
    esac
    options+=("$name" "$value")
  done
  explicit+=$flags
}

# Prints the site's settings, from where this spark-submit would take them.
site_defaults() {
  local folder=${SPARK_CONF_DIR:-${SPARK_HOME:+$SPARK_HOME/conf}}
  if [[ -z $folder ]]; then
    folder=$(dirname -- "$(readlink -f -- "$1")")/../conf
    # Distributions put a wrapper on the PATH.
    [[ -d $folder ]] || folder=/etc/spark/conf
  fi
  if [[ -f $folder/spark-defaults.conf ]]; then cat -- "$folder/spark-defaults.conf"; fi
}

# Writes $merged from a cluster's file and the site's settings.
merge_settings() {
  local site=$2 file mark='^#include spark-defaults.conf' fallback='' own
  own=$(<"$1")
  if grep -q "$mark" "$1"; then
    fallback=$(sed "/$mark/,\$d" "$1")
    own=$(sed -n "/$mark/,\$p" "$1")
  fi
  for file in ${files[@]+"${files[@]}"}; do
    [[ -f $file ]] || fail "no such settings file: $file"
    own+=$'\n\n'$(<"$file")
  done
  printf '%s\n\n' "$site" "$own" >"$merged"

  # A fallback also gives way to another key that it would clash with: a JVM refuses two
  # collectors, and Spark more executors at the start than dynamic allocation allows.
  if [[ -n $(setting spark.executor.defaultJavaOptions) ]]; then
    fallback=$(sed '/^spark.executor.extraJavaOptions/d' <<<"$fallback")
  fi
  if [[ $(setting spark.dynamicAllocation.enabled) == true ]]; then
    fallback=$(sed '/^spark.executor.instances/d' <<<"$fallback")
  fi

  # An exit status means nothing unless spark-submit waits for the driver.
  printf '%s\n\n' "$fallback" "$site" \
    spark.{standalone.submit,yarn.submit,kubernetes.submission}.waitAppCompletion=true "$own" >"$merged"
}

# A Worker of Spark 3.5 starts a driver without the options that Spark needs on Java 17.
open_jdk_to_driver() {
  local present
  present=$(setting spark.driver.extraJavaOptions)
  echo spark.driver.extraJavaOptions "$present" \
    --add-opens=java.base/java.{io,lang{,.invoke,.reflect},net,nio,util{,.concurrent{,.atomic}}}=ALL-UNNAMED \
    --add-opens=java.base/sun.{nio.ch,nio.cs,security.action,util.calendar}=ALL-UNNAMED >>"$merged"
}
