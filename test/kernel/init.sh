#!/bin/busybox sh
# The guest's first process: loads the drivers, mounts the host's folders, runs guest.sh and powers off.
/bin/busybox --install -s /bin
mount -t devtmpfs dev /dev
mount -t proc proc /proc
mount -t sysfs sys /sys
chmod 1777 /tmp

await() { for _ in $(seq 300); do [ -e "$1" ] && return; sleep 0.1; done; }
for module in $(cat /modules/order); do
  case $module in
    # The ATA disk and the optical drive get their names first.
    usb-storage*) await /dev/sda; await /dev/sg1; insmod "/modules/$module" delay_use=0 ;;
    megaraid_sas*) await /dev/sdb; insmod "/modules/$module" ;;
    # One SAS disk, with two paths to it.
    scsi_debug*) await /dev/sdd; insmod "/modules/$module" add_host=2 vpd_use_hostno=0 ;;
    *) insmod "/modules/$module" ;;
  esac
done
await /dev/sdf
await /dev/nvme1n1

for share in usr checkout runtime; do mount -t 9p -o trans=virtio,ro,cache=loose,msize=512000 $share /$share; done
mount -t 9p -o trans=virtio results /results
ln -s usr/lib /lib
ln -s usr/lib64 /lib64

sh /checkout/test/kernel/guest.sh
sync
poweroff -f
