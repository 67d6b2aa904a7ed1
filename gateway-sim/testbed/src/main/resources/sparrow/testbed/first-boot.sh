#!/bin/sh
# Sets a Raspberry Pi up as a Sparrow node, from what 'sparrow flash' put beside this file.
#
#   first-boot.sh          enables sparrow-setup.service, for a boot that is about to restart
#   first-boot.sh start    also starts it; cloud-init does this early in every boot
#   first-boot.sh install  is that service
#
# Every step can be repeated, and the package leaves the card last, so after a power cut the next boot carries on.
set -eu
umask 022

root=${DPKG_ROOT:-}
card=$(cd "$(dirname "$0")" && pwd)
package=$card/sparrow-node.deb
java=default-jre-headless
pause_seconds=15
cloud_init_seconds=60
apt_log=$root/run/sparrow-setup.log
export DEBIAN_FRONTEND=noninteractive

# A board with no network can be asked only by reading its card.
status() {
  echo "sparrow: $1"
  if [ "$(cat "$card/status.txt" 2>/dev/null)" != "$1" ]; then
    echo "$1" >"$card/status.txt" || true
    sync "$card/status.txt" || true
  fi
}

systemd_runs() {
  [ -d "$root/run/systemd/system" ]
}

enable_service() {
  mkdir -p "$root/etc/systemd/system/multi-user.target.wants"
  cp "$card/sparrow-setup.service" "$root/etc/systemd/system/"
  chmod 644 "$root/etc/systemd/system/sparrow-setup.service"
  ln -sf ../sparrow-setup.service "$root/etc/systemd/system/multi-user.target.wants/"
}

# The words that restart the boot stay while another script needs them.
leave_command_line() {
  cmdline=$card/../cmdline.txt
  own=' systemd\.run=/boot/firmware/sparrow/first-boot\.sh'
  grep -q "$own" "$cmdline" || return 0
  sed -i -e "s|$own||" \
    -e '/systemd\.run=/!s/ systemd\.run_success_action=reboot systemd\.unit=kernel-command-line\.target//' "$cmdline"
}

# Deleting a file from FAT leaves its bytes where they were. Renaming comes first, so that none is ever half erased.
erase() {
  sync
  mkdir -p "$card/erasing"
  rm -rf "$card/erasing/$1"
  mv "$card/$1" "$card/erasing/"
}

finish_erasing() {
  [ -d "$card/erasing" ] || return 0
  sync
  find "$card/erasing" -type f -exec shred --iterations=0 --zero {} +
  rm -rf "$card/erasing"
}

# The package's own script then hands these to the service's group.
take_bundle() {
  [ -f "$card/bundle/node.properties" ] || return 0
  [ -d "$root/etc/sparrow-node" ] || mkdir -m 750 "$root/etc/sparrow-node"
  install -m 640 "$card"/bundle/* "$root/etc/sparrow-node/"
  # An update that a power cut interrupted would otherwise be undone over this.
  rm -rf "$root/var/lib/sparrow-update/old"
  erase bundle
}

take_wifi() {
  [ -f "$card/wifi.nmconnection" ] || return 0
  install -D -m 600 "$card/wifi.nmconnection" "$root/etc/NetworkManager/system-connections/sparrow.nmconnection"
  erase wifi.nmconnection
}

# The server that 'sparrow update' and 'sparrow logs' use. systemd starts it only while they are connected.
take_update_keys() {
  if [ -f "$card/no-updates" ] && [ -d "$root/etc/sparrow-ssh" ]; then
    systemctl disable --now sparrow-ssh.socket || true
    rm -rf "$root/etc/sparrow-ssh"
  fi
  [ -f "$card/ssh/host_key" ] || return 0
  install -D -m 600 -t "$root/etc/sparrow-ssh" "$card/ssh/host_key" "$card/ssh/authorized_keys" "$card/ssh/sshd_config"
  install -m 644 "$card"/ssh/sparrow-ssh* "$root/etc/systemd/system/"
  systemctl enable sparrow-ssh.socket
  if systemd_runs; then systemctl --no-block start sparrow-ssh.socket; fi
  erase ssh
}

# Raspberry Pi OS keeps the radio off until it is told a country.
start_wifi() {
  if [ -f "$card/wifi-country" ]; then
    raspi-config nonint do_wifi_country "$(cat "$card/wifi-country")" || echo "sparrow: could not set the Wi-Fi country"
  fi
  [ -f "$root/etc/NetworkManager/system-connections/sparrow.nmconnection" ] || return 0
  rfkill unblock wifi || true
  { nmcli connection reload && nmcli radio wifi on; } || echo "sparrow: NetworkManager did not answer"
}

set_host_name() {
  name=$(cat "$card/hostname")
  echo "$name" >"$root/etc/hostname"
  if grep -qs '^127\.0\.1\.1[[:space:]]' "$root/etc/hosts"; then
    sed -i "s/^127\.0\.1\.1[[:space:]].*/127.0.1.1\t$name/" "$root/etc/hosts"
  else
    printf '127.0.1.1\t%s\n' "$name" >>"$root/etc/hosts"
  fi
  if systemd_runs; then
    hostname "$name"
    systemctl --no-block try-restart avahi-daemon.service 2>/dev/null || true
  fi
}

# For the first user who can log in. A card that was given no user has only root.
add_ssh_keys() {
  [ -f "$card/authorized_keys" ] || return 0
  user=$(getent passwd | awk -F: '$3 >= 1000 && $3 < 60000 && $7 !~ /nologin|false/ { print $1; exit }')
  user=${user:-root}
  keys=$(getent passwd "$user" | cut -d: -f6)/.ssh/authorized_keys
  install -d -m 700 -o "$user" -g "$(id -g "$user")" "${keys%/*}"
  touch "$keys"
  while IFS= read -r key; do
    grep -qxF -- "$key" "$keys" || printf '\n%s\n' "$key" >>"$keys"
  done <"$card/authorized_keys"
  chown "$user:" "$keys"
  chmod 600 "$keys"
  systemctl enable ssh.service || echo "sparrow: there is no SSH server to enable"
  if systemd_runs; then systemctl --no-block start ssh.service || true; fi
}

# The user's own first-boot commands may want apt to themselves. Their turn may never come, as on a card that stops to
# ask for a user's name, so the wait for them to begin is short.
wait_for_cloud_init() {
  systemd_runs || return 0
  waited=0
  while [ -n "$(systemctl list-jobs --no-legend cloud-final.service)" ]; do
    [ "$waited" -lt "$cloud_init_seconds" ] || [ "$(systemctl is-active cloud-final.service)" = activating ] || break
    waited=$((waited + 2))
    sleep 2
  done
}

has_dependencies() {
  for needed in adduser "$java"; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$needed" 2>/dev/null)" = installed ] || return 1
  done
}

update_lists() {
  LC_ALL=C apt-get "$@" -q -o Acquire::Check-Date=false update 2>&1 | tee "$apt_log"
}

# Trixie's apt refuses a signature that was made after what the board takes for now, and says when it would be live.
# That is half an hour before it was made, but apt takes it only from then on.
advance_clock() {
  live=$(sed -n 's/.*Not live until \([0-9TZ:-]*\).*/\1/p' "$apt_log" | sort | tail -n 1)
  [ -n "$live" ] && seconds=$(date -d "$live" +%s) && [ "$seconds" -gt "$(date +%s)" ] || return 1
  echo "sparrow: the clock is slow; moving it on to when the package lists were signed"
  date -s "@$((seconds + 30 * 60 + 1))"
}

# A Pi has no clock of its own, so until it is told the time, package lists seem to come from the future.
apt_install() {
  update_lists "$@"
  if advance_clock; then update_lists "$@"; fi
  apt-get "$@" -q -y --no-install-recommends --no-remove -o Dpkg::Options::=--force-confold --fix-broken \
    install adduser "$java"
}

# As a repository, so that apt takes only the packages that this system lacks.
install_from_card() {
  [ -d "$card/packages" ] || return 1
  repository=$root/var/cache/sparrow-setup
  mkdir -p "$repository/lists/partial"
  ln -sfn "$card/packages" "$repository/packages"
  for file in "$card"/packages/*.deb; do
    dpkg-deb --field "$file" || continue
    printf 'Filename: packages/%s\nSize: %s\nSHA256: %s\n\n' \
      "${file##*/}" "$(wc -c <"$file")" "$(sha256sum <"$file" | cut -d ' ' -f 1)"
  done >"$repository/Packages"
  echo "deb [trusted=yes] file:$repository ./" >"$repository/sources.list"
  apt_install -o Dir::Etc::SourceList="$repository/sources.list" -o Dir::Etc::SourceParts=- \
    -o Dir::State::Lists="$repository/lists"
}

why_no_java() {
  if grep -qsE 'Not live until|after the --not-after date' "$apt_log"; then
    echo "waiting for the right time, since apt refuses package lists that are newer than the clock"
  elif grep -qsE '^(Hit|Get):[0-9]+ http' "$apt_log"; then
    echo "waiting, since the network answers but Java did not install; see 'journalctl -u sparrow-setup'"
  elif [ -d "$card/packages" ]; then
    echo "waiting for a network, since Java did not install from the packages on the card"
  else
    echo "waiting for a network, to install Java"
  fi
}

install_packages() {
  dpkg --force-confold --configure --pending || true
  if ! has_dependencies && ! install_from_card && ! apt_install; then
    status "$(why_no_java)"
    return 1
  fi
  dpkg --force-confold --install "$package" || {
    status "the package did not install; see 'journalctl -u sparrow-setup'"
    return 1
  }
}

set_up() {
  [ -f "$package" ] || return 0
  take_bundle
  take_wifi
  take_update_keys
  finish_erasing
  status "setting up"
  set_host_name
  start_wifi
  wait_for_cloud_init
  add_ssh_keys
  until install_packages; do sleep "$pause_seconds"; done
  sync
  rm -rf "$package" "$card/packages" "$card/authorized_keys" "$card/wifi-country" "$card/no-updates" \
    "$root/var/cache/sparrow-setup"
  status "done; see 'journalctl -u sparrow-node'"
}

if [ "${1:-}" = install ]; then
  set_up
  exit
fi

leave_command_line
[ -f "$package" ] || exit 0
enable_service
sync
if ! systemd_runs; then
  set_up
elif [ "${1:-}" = start ]; then
  systemctl daemon-reload
  systemctl --no-block start sparrow-setup.service
fi
