# shellcheck shell=bash
# shellcheck disable=SC2154 # environment.sh sets lib.
# Sourced by jobs/branchwise. Finds the jars of the file systems that Spark comes without.

# Whether a command's arguments lead to S3: outright, or through a list of paths or a table.
mentions_s3() {
  local word previous=
  for word in "$@"; do
    if [[ $word == *s3a://* ]]; then return 0; fi
    if [[ $previous == --input-list || $word == --input-list=* ]] &&
      [[ -f ${word#--input-list=} ]] && grep -qs '^[[:space:]]*s3a://' -- "${word#--input-list=}"; then
      return 0
    fi
    if [[ $1 == verify ]] && grep -qsF '"s3a://' -- "$word/summary.json"; then return 0; fi
    previous=$word
  done
  return 1
}

# Whether a file holds a class path whose jars are all there.
is_complete() {
  local each jars
  [[ -s $1 ]] || return 1
  IFS=: read -ra jars <<<"$(<"$1")"
  for each in "${jars[@]}"; do [[ -f $each ]] || return 1; done
}

# Prints the class path of GROUP:ARTIFACT:VERSION[:CLASSIFIER]. Maven is asked the first time only.
fetch_connector() {
  local group artifact version classifier scratch
  local cache=${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/branchwise/connectors
  local known=$cache/${1//:/_} advice="or name its jars in BRANCHWISE_CONNECTORS (see docs/stores.md)"
  if is_complete "$known"; then cat -- "$known" && return; fi
  command -v mvn >/dev/null || fail "fetching the connector $1 needs Maven (mvn); install it, $advice"
  echo "branchwise: fetching the connector $1, once" >&2
  IFS=: read -r group artifact version classifier <<<"$1"
  scratch=$(mktemp -d) || exit 1
  cat >"$scratch/pom.xml" <<END
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.branchwise</groupId><artifactId>connector</artifactId><version>1</version>
  <dependencies><dependency>
    <groupId>$group</groupId><artifactId>$artifact</artifactId><version>$version</version>
    ${classifier:+<classifier>$classifier</classifier>}
  </dependency></dependencies>
</project>
END
  if ! run_maven "$scratch" org.apache.maven.plugins:maven-dependency-plugin:3.9.0:build-classpath \
    -Dmdep.outputFile=jars -DincludeScope=runtime || ! is_complete "$scratch/jars"; then
    rm -rf -- "$scratch"
    fail "cannot fetch the connector $1, as Maven says above; mend that, $advice"
  fi
  cat -- "$scratch/jars"
  { mkdir -p -- "$cache" && cp -- "$scratch/jars" "$known.$$" && mv -f -- "$known.$$" "$known"; } 2>/dev/null || true
  rm -rf -- "$scratch"
}

# Prints ":JAR" for each jar of the connectors that a command's arguments and the user ask for.
connector_jars() {
  local each wanted found='' hadoop=("$lib"/jars/hadoop-client-api-*.jar)
  local version=${hadoop[0]##*/hadoop-client-api-} s3a
  s3a=org.apache.hadoop:hadoop-aws:${version%.jar}
  IFS=, read -ra wanted <<<"${BRANCHWISE_CONNECTORS-}"
  for each in ${wanted[@]+"${wanted[@]}"}; do
    if [[ $each == s3a ]]; then each=$s3a; fi
    if [[ -d $each ]]; then
      found+=$(printf ':%s' "$each"/*.jar)
    elif [[ -f $each ]]; then
      found+=:$each
    elif [[ $each =~ ^[[:alnum:]_.-]+(:[[:alnum:]_.-]+){2,3}$ ]]; then
      found+=:$(fetch_connector "$each") || exit 1
    else
      fail "BRANCHWISE_CONNECTORS: '$each' is not s3a, a jar, a folder or GROUP:ARTIFACT:VERSION"
    fi
  done
  if [[ $found != */hadoop-aws-* ]] && mentions_s3 "$@"; then
    found+=:$(fetch_connector "$s3a") || exit 1
  fi
  echo "$found"
}
