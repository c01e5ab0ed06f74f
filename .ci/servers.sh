# shellcheck shell=bash
# Sourced by the checks that run servers. It gives them a scratch folder, $work, and ends their servers when they end.
# Needs Node.js. Every server listens on $host.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
check=$(basename "$(cd "$(dirname "$0")" && pwd)")
host=127.0.0.1
# These JVMs live for seconds, too short for the optimizing compiler to pay.
short_lived=(-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx512m)
work=$(mktemp -d)
declare -A servers=()

unpacked=$root/target/debian
PATH=$PATH:/usr/sbin:$unpacked/bin:$unpacked/usr/bin:$unpacked/usr/sbin
export LD_LIBRARY_PATH=${LD_LIBRARY_PATH:+$LD_LIBRARY_PATH:}$unpacked/usr/lib/$HOSTTYPE-linux-gnu:$unpacked/lib/$HOSTTYPE-linux-gnu

say() { echo "$check: $*"; }

fail() {
  say "$@" >&2
  exit 1
}

# need COMMAND PACKAGE: if the command is missing, unpacks Debian's package under target/ with what it depends on.
# Unlike an installation, that takes no root and starts no service.
need() {
  if command -v "$1" >/dev/null; then return; fi
  say "fetching $2"
  mkdir -p "$work"/apt/{lists,archives}/partial "$unpacked"
  local package apt=(apt-get -q -y -o Dir::State::Lists="$work/apt/lists" -o Dir::Cache="$work/apt" -o Debug::NoLocking=1)
  { "${apt[@]}" update && "${apt[@]}" install --download-only --no-install-recommends "$2"; } >"$work/apt.log" 2>&1 ||
    fail "cannot fetch $2; install $1 yourself"
  for package in "$work"/apt/archives/*.deb; do dpkg-deb --extract "$package" "$unpacked"; done
}

# The launcher builds if it must, which should not count against a server's time to come up.
build() { "$root/roundcast" --version >"$work/build.log" 2>&1; }

# start NAME COMMAND...
start() {
  "${@:2}" >"$work/$1.log" 2>&1 </dev/null &
  servers[$1]=$!
}

# start_roundcast NAME HTTP_PORT COMMAND OPTION...: returns once it is ready.
start_roundcast() {
  start "$1" env ROUNDCAST_OPTS="${short_lived[*]}" "$root/roundcast" "${@:3}" --http-port "$2"
  await "$1" answers "http://$host:$2/health/ready"
}

lives() { kill -0 "${servers[$1]}" 2>/dev/null; }

# await NAME COMMAND...: waits until the command succeeds, as long as the server of that name lives.
await() {
  local deadline=$((SECONDS + 120))
  until "${@:2}" >"$work/await.log" 2>&1; do
    lives "$1" || fail "$1 has ended"
    [ "$SECONDS" -lt "$deadline" ] || fail "waited in vain for $1: ${*:2}"
    sleep 0.3
  done
}

# answers URL [CURL_OPTION...]
answers() { curl --silent --fail --noproxy '*' --max-time 10 "$@"; }

# Sets each named variable to a different free port.
pick_ports() {
  read -r "$@" < <(node -e '
    const listen = () => new Promise((done) => { const s = net.createServer().listen(0, process.argv[1], () => done(s)); });
    Promise.all(process.argv.slice(2).map(listen)).then((all) => {
      console.log(all.map((server) => server.address().port).join(" "));
      all.forEach((server) => server.close());
    });' "$host" "$@")
}

# Asks first, so that nginx ends its workers and the demo deletes its folder.
stop_servers() {
  local name deadline=$((SECONDS + 10))
  for name in "${!servers[@]}"; do kill "${servers[$name]}" 2>/dev/null || true; done
  for name in "${!servers[@]}"; do
    while lives "$name" && [ "$SECONDS" -lt "$deadline" ]; do sleep 0.1; done
    if lives "$name"; then kill -KILL "${servers[$name]}" || true; fi
    wait "${servers[$name]}" || true
  done 2>/dev/null
  servers=()
}

finish() {
  local status=$?
  stop_servers
  if [ "$status" -ne 0 ]; then tail -v -n 30 "$work"/*.log >&2 || true; fi
  rm -rf "$work"
}
trap finish EXIT
trap 'exit 1' INT TERM
