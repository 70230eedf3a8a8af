# Runs the steps of .ci/run, times them, and remembers which slow steps have passed.

# Outside the checkout, so that a fresh clone finds it, and no commit can claim a pass.
passed_folder=${XDG_CACHE_HOME:-$HOME/.cache}/unscroll-checks
common_inputs=(.ci package.json package-lock.json vitest.config.js)
skips_nothing=false
summary=()

read_arguments() {
  case "$*" in
  '') ;;
  --all) skips_nothing=true ;;
  *)
    echo "Usage: .ci/run [--all]" >&2
    exit 2
    ;;
  esac
  trap print_summary EXIT
}

print_summary() {
  printf '\n'
  printf '%s\n' "${summary[@]}"
  printf '%7s  %s\n' "$SECONDS s" 'In total'
}

add_to_summary() {
  summary+=("$(printf '%7s  %s' "$1" "$2")")
}

# step TITLE COMMAND...
step() {
  local title=$1 start_s=$SECONDS
  shift
  printf '\n== %s\n' "$title"
  # This line stays if the command fails, because the script then ends.
  add_to_summary FAILED "$title"
  "$@"
  unset 'summary[-1]'
  add_to_summary "$((SECONDS - start_s)) s" "$title"
  printf '== %s: %s s\n' "$title" "$((SECONDS - start_s))"
}

# Of the files as they are now, committed or not. A path that matches no file is an error,
# so that a step cannot lose an input when a file is moved.
hash_files() {
  git ls-files --cached --others --exclude-standard --error-unmatch -- "$@" |
    sort -u |
    while IFS= read -r file; do
      if [[ -f $file ]]; then printf '%s\0' "$file"; fi
    done |
    xargs -0 sha256sum
}

describe_machine() {
  node --version
  dpkg-query --show chromium ffmpeg wine
  find "${UNSCROLL_REFERENCE:-../shared}"/{recordings,recordings-live,tools} -type f -printf '%P %s\n' |
    sort
}

# slow_step TITLE INPUT... -- COMMAND...
slow_step() {
  local title=$1 inputs=("${common_inputs[@]}") files machine record
  shift
  while [[ $1 != -- ]]; do
    inputs+=("$1")
    shift
  done
  shift
  files=$(hash_files "${inputs[@]}")
  machine=$(describe_machine)
  record=$passed_folder/$(sha256sum <<<"$title $files $machine" | cut -c1-32)
  if [[ $skips_nothing == false && -e $record ]]; then
    printf '\n== %s: skipped, because it has passed with the same inputs\n' "$title"
    add_to_summary skipped "$title"
    return
  fi
  rm -f "$record"
  step "$title" "$@"
  mkdir -p "$passed_folder"
  echo "$title" >"$record"
}
