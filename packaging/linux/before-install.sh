#!/bin/sh
# The package owns neither folder, so no upgrade, removal or purge touches the settings or the journal.
set -eu
settings="${DPKG_ROOT:-}/etc/ali-console"
data="${DPKG_ROOT:-}/var/lib/ali-console"

getent group ali-console >/dev/null || groupadd --system ali-console

# An upgrade leaves whatever rights the site has chosen.
[ -d "$settings" ] || install -d -m 0755 "$settings"
if [ ! -d "$data" ]; then
  install -d -m 2770 -g ali-console "$data"
  # In place of each login's umask, so that the next shift can add to the same journal.
  setfacl --default --modify group::rwx,other::--- "$data"
fi
