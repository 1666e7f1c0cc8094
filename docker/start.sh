#!/usr/bin/env bash
# Runs before the official image's entry point.
set -eu

# The official one would refuse such a value too, but would print it.
login='^(none|neo4j/[^/]+(/[tT][rR][uU][eE])?)?$'
if [[ ! ${NEO4J_AUTH:-} =~ $login ]]; then
  echo "The password must not hold a '/', and NEO4J_AUTH must be neo4j/<password>. Choose another." >&2
  exit 1
fi

# A folder mounted on /plugins takes the place of the image's own, so the jar has to be in it.
if [ -d /plugins ]; then
  if compgen -G '/plugins/convene-*.jar' >/dev/null; then
    rm -f /plugins/convene.jar
  elif ! install -m 644 "$NEO4J_HOME"/plugins/convene-*.jar /plugins/convene.jar; then
    echo "Mount /plugins writable, or put convene-<version>.jar into that folder." >&2
    exit 1
  fi
fi

exec /startup/docker-entrypoint.sh "$@"
