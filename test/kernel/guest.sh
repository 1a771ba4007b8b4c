# Runs inside the guest, on emulated disks: sda is ATA, sg1 optical, sdb USB, sdc passed through by MegaRAID,
# sdd a volume of it, and sde and sdf one SAS disk. kernel.test.ts judges what it records.
grep -q 'Emulated disk' /sys/block/sda/device/model || { echo "This script is for the QEMU guest only."; exit 1; }
export PATH=/runtime:/bin:/usr/bin:/usr/sbin HOME=/tmp DENO_DIR=/tmp/deno DENO_NO_UPDATE_CHECK=1 NO_COLOR=1
cd /checkout
# Type checks are slow under emulation, and the guest has no network.
offline="--no-check --cached-only --node-modules-dir=manual"

record() {
  name=$1
  shift
  "$@" >"/results/$name.out" 2>"/results/$name.err" </dev/null
  echo $? >"/results/$name.code"
}
on_deno() { deno run $offline -A cli/main.ts "$@"; }
on_node() { node dist/cli.cjs "$@"; }
as_nobody() { /usr/bin/setpriv --reuid=65534 --regid=65534 --clear-groups env DENO_DIR=/tmp/nobody "$@"; }

mkdir -p /dev/disk/by-id
ln -s ../../sda /dev/disk/by-id/ata-Emulated_disk
mknod -m 666 /dev/open-to-all b 8 0

member=$(smartctl --scan | sed -n 's/.* -d \(megaraid,[0-9]*\) .*/\1/p' | tail -1)
record smartctl-member smartctl -ij -d $member /dev/sdd
for device in nvme0 nvme1 sde; do record smartctl-$device smartctl -xj /dev/$device; done
# From here on, smartlens has to make it.
rm /dev/megaraid_sas_ioctl_node

for runtime in deno node; do
  run=on_$runtime
  record $runtime-server $run show --json /dev/nvme0 /dev/nvme1 /dev/sde /dev/nvme0n1
  record $runtime-member $run show --json /dev/sdd --device-type $member
  record $runtime-local $run show --json --local
  record $runtime-via $run show --json --local --via smartctl
  record $runtime-check $run check --local
  record $runtime-keep $run capture --local -o /results/$runtime-local.cap
  record $runtime-test $run test /dev/sda short --wait --json
  record $runtime-smartctl smartctl -xj /dev/sda
  record $runtime-show $run show --json /dev/sda /dev/sg0 /dev/disk/by-id/ata-Emulated_disk /dev/sdb
  record $runtime-capture $run capture --pass-through 12 /dev/sda /dev/sg1 /dev/sdz /dev/zero \
    -o /results/$runtime.cap
  record $runtime-scan $run scan --json
  record $runtime-usb $run test /dev/sdb short
  record $runtime-autosave $run autosave /dev/sda off

  record $runtime-off $run smart /dev/sda off --yes
  record $runtime-off-smartctl smartctl -A /dev/sda
  record $runtime-off-show $run show --json /dev/sda /dev/sg0
  record $runtime-on $run smart /dev/sg0 on
  record $runtime-on-smartctl smartctl -Aj /dev/sda
done

# With no more capabilities than its systemd unit leaves it.
as_service() { /usr/bin/setpriv --bounding-set=-all,+sys_rawio,+sys_admin,+mknod --no-new-privs "$@"; }
round="watch /dev/sda /dev/nvme0 /dev/nvme1 --once --self-test short=7d --dir"
for turn in first second; do
  record deno-watch-$turn as_service deno run $offline -A cli/main.ts $round /tmp/deno-watch
  record node-watch-$turn as_service node dist/cli.cjs $round /tmp/node-watch
done
record watch-smartctl smartctl -xj /dev/sda

record node-nobody as_nobody node dist/cli.cjs scan /dev/sda /dev/open-to-all
record deno-nobody as_nobody deno run $offline -A cli/main.ts scan /dev/sda /dev/open-to-all
record deno-ffi-only deno run $offline --no-prompt --allow-ffi test/kernel/read_drive.ts /dev/sda
record deno-no-ffi deno run $offline --no-prompt test/kernel/read_drive.ts /dev/sda

record deno-vanish deno run $offline -A test/kernel/vanish.mjs ../../mod.ts
echo '- - -' >/sys/class/scsi_host/host0/scan
sleep 2
record node-vanish node test/kernel/vanish.mjs ../../dist/mod.js
touch /results/finished
