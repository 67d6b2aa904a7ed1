#!/usr/bin/env bash
# Measures release 8858d00 and this checkout in turn, on a machine that should be idle. It fails if a target is missed.
# Arguments choose among the parts: solver step solve tree large. The release's tree needs 10 GB of memory.
# RELEASE names a checkout of the release; without it one is made.
# shellcheck disable=SC2317 # It takes the functions that least_of_three calls for unreachable.
set -euo pipefail
export LC_ALL=C.UTF-8

checkout=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
released=${RELEASE:-$scratch/release}
if [[ ! -d $released ]]; then
  mkdir "$released"
  git -C "$checkout" archive 8858d00 | tar -x -C "$released"
fi
old=$released/sparrow
new=$checkout/sparrow
"$old" --version >/dev/null
"$new" --version >/dev/null
missed=0

calculate() {
  awk "BEGIN { printf \"%.4g\", $1 }"
}

# The number of that name in the last result.
field() {
  sed -nE "s/^  \"$1\": ([-+.0-9E]+),?$/\1/p" "$scratch/out/result.json"
}

# Runs a launcher, expects that exit code, and sets `wall` and `cpu` to its seconds.
timed() {
  local code=0 user system TIMEFORMAT='%R %U %S'
  { time "$2" run "${@:3}" --out "$scratch/out" --force >"$scratch/log" 2>&1 || code=$?; } 2>"$scratch/time"
  if ((code != $1)); then
    cat "$scratch/log" >&2
    echo "${*:2} ended with code $code" >&2
    exit 1
  fi
  read -r wall user system <"$scratch/time"
  cpu=$(calculate "$user + $system")
}

# Runs a function for the release and for this checkout, three times in turn, since other work only ever slows a run.
# Sets `old_figure` and `new_figure` to the least `figure` that it set for each. The release gets only one argument.
least_of_three() {
  old_figure=1e9 new_figure=1e9
  for _ in 1 2 3; do
    "$1" "$old" "$2"
    old_figure=$(calculate "($figure < $old_figure ? $figure : $old_figure)")
    "$1" "$new" "${@:2}"
    new_figure=$(calculate "($figure < $new_figure ? $figure : $new_figure)")
  done
}

# What was measured, the release's figure, ours, and how many times smaller ours must be, if there is a target.
compare() {
  local verdict=
  if (($# == 4)); then
    verdict=", target $4"
    if (($(calculate "($2 / $3 < $4)"))); then
      verdict+=": MISSED"
      missed=1
    fi
  fi
  printf '%-60s release %7s, now %7s: %.2f times%s\n' "$1" "$2" "$3" "$(calculate "$2 / $3")" "$verdict"
}

# Appends the figures of many cold solves on the first core to a file. The JVM is set up as it is for two.
time_solver() {
  JAVA_OPTS=-XX:ActiveProcessorCount=2 taskset -c 0 "$1" bench solver --n "$2" --solves $((3000000 / $2)) --json >>"$3"
}

mean_millis() {
  awk '/"ms_per_solve"/ { sum += $2; runs++ } END { printf "%.4g", sum / runs }' "$1"
}

# The two differ by less than the machine's speed does from second to second, so they share a core and meet the same.
solver() {
  local n
  for n in 1000 10000; do
    rm -f "$scratch"/{old,new}.json
    for _ in 1 2 3 4 5; do
      time_solver "$old" "$n" "$scratch/old.json" &
      time_solver "$new" "$n" "$scratch/new.json"
      wait $!
    done
    # The JIT compiler may allocate in one run, but not in all.
    grep -q '"allocated_bytes": 0,' "$scratch/new.json" || { echo "the solver allocates" >&2 && exit 1; }
    compare "cold barrier solve with no allocation, n = $n, ms" \
      "$(mean_millis "$scratch/old.json")" "$(mean_millis "$scratch/new.json")" 1
  done
}

# The microseconds of CPU that rounds 2 to 200 add for each node.
time_step() {
  local start_up
  timed 1 "$1" --generate "${@:2}" --threads 1 --max-rounds 1
  start_up=$cpu
  timed 1 "$1" --generate "${@:2}" --threads 1 --max-rounds 200
  figure=$(calculate "1e6 * ($cpu - $start_up) / ($(field nodes) * ($(field rounds) - 1))")
}

step() {
  local problem
  for problem in gaussian:1000x1000:20=2.5 gaussian:256x10000:16=3; do
    least_of_three time_step "${problem%=*}" --finish estimate --audit off # The release has no finish and no audit.
    compare "${problem%=*}, microseconds of CPU a node step" "$old_figure" "$new_figure" "${problem#*=}"
  done
}

time_solve() {
  timed 0 "$1" --generate "$2"
  figure=$wall
}

solve() {
  least_of_three time_solve gaussian:1000x1000:20
  compare "gaussian:1000x1000:20, seconds of a default solve" "$old_figure" "$new_figure" 4
}

tree() {
  JAVA_OPTS=-Xmx10g timed 0 "$old" --generate gaussian:100000x100:4 --algorithm tree
  local old_wall=$wall old_cpu=$cpu
  JAVA_OPTS=-Xmx3g timed 0 "$new" --generate gaussian:100000x100:4 --algorithm tree
  compare "gaussian:100000x100:4, seconds of the tree, now in 3 GB" "$old_wall" "$wall" 2
  compare "gaussian:100000x100:4, its CPU seconds" "$old_cpu" "$cpu"
}

large() {
  JAVA_OPTS=-Xmx4g timed 0 "$new" --generate gaussian:10000x1000:20
  echo "gaussian:10000x1000:20 in 4 GB: $(field rounds) rounds, error $(field error), $wall s"
}

(($#)) || set -- solver step solve tree large
for part; do
  case $part in
  solver) solver ;;
  step) step ;;
  solve) solve ;;
  tree) tree ;;
  large) large ;;
  *) echo "unknown part '$part'; choose from solver, step, solve, tree and large" >&2 && exit 2 ;;
  esac
done
exit "$missed"
