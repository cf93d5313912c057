# Runs its arguments until standard input closes. The kernel closes that pipe however the parent
# ends, so the program does not outlive even a parent that was killed with SIGKILL.

# Ctrl-C reaches the whole process group, but only the parent knows the order in which to stop.
trap '' INT HUP
exec 3<&0
"$@" </dev/null 3<&- &
program=$!
(
  read -r _ <&3
  kill "$program"
  # Short naps, so that no long sleep is left behind when the program ends in time.
  naps=0
  while [ "$naps" -lt 300 ]; do
    sleep 0.1
    naps=$((naps + 1))
  done
  kill -9 "$program"
) 2>/dev/null &
watcher=$!
trap '' TERM
wait "$program"
status=$?
kill "$watcher" 2>/dev/null
exit "$status"
