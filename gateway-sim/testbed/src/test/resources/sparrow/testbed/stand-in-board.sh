#!/bin/sh
# The login shell of a stand-in board, whose files are under the folder of this script. dpkg is the real one.
# Called by another name, it stands in for that program. The node is up unless its program holds the word "broken".
board=${DPKG_ROOT:-$(dirname "$0")}

case ${0##*/}:$* in
stand-in-board.sh:)
  export DPKG_ROOT="$board" DPKG_FORCE=script-chrootless,not-root,bad-path PATH="$board/stand-ins:$PATH"
  export DPKG_DEB_THREADS_MAX=1
  exec sh -c "$SSH_ORIGINAL_COMMAND"
  ;;
systemctl:*restart*)
  cp "$board/usr/bin/sparrow-node" "$board/running"
  echo restart >>"$board/restarts"
  while [ -e "$board/hold" ]; do /bin/sleep 0.02; done
  ;;
systemctl:*is-active*) ! grep -q broken "$board/running" ;;
systemctl:show*) wc -l <"$board/restarts" ;;
journalctl:*INVOCATION*)
  if grep -q broken "$board/running"; then echo "sparrow-node: no such sensor"; else echo "node is up"; fi
  ;;
journalctl:*) printf '%s\n\033[2Jsecond line\n' "$*" ;;
sudo:*) shift && exec "$@" ;;
sleep:* | sync:*) ;;
*) exit 1 ;;
esac
