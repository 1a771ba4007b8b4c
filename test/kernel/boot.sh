#!/usr/bin/env bash
# Boots Debian's kernel in QEMU with emulated disks, runs guest.sh there, and leaves its results in the folder $1.
set -euo pipefail
export PATH="$PATH:/usr/sbin:/sbin"
results=$1
checkout=$(cd "$(dirname "$0")/../.." && pwd)
cache=$checkout/.cache/kernel
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if [ ! -d "$cache/root" ]; then
  package=$(apt-cache depends linux-image-amd64 | awk '/Depends: linux-image/ { print $2; exit }')
  (cd "$work" && apt-get download -qq "$package")
  mkdir -p "$cache"
  rm -rf "$cache/partial"
  dpkg -x "$work"/*.deb "$cache/partial"
  [ -d "$cache/partial/lib" ] || ln -s usr/lib "$cache/partial/lib"
  depmod -b "$cache/partial" "$(ls "$cache/partial/lib/modules")"
  mv "$cache/partial" "$cache/root"
fi
version=$(ls "$cache/root/lib/modules")

mkdir -p "$work"/initrd/{bin,modules,dev,proc,sys,tmp,usr,checkout,results,runtime}
cp "$(command -v busybox)" "$work/initrd/bin/"
cp "$checkout/test/kernel/init.sh" "$work/initrd/init"
chmod +x "$work/initrd/init"
for module in virtio_pci 9pnet_virtio 9p crct10dif_generic crc64_rocksoft_generic sd_mod sg ahci xhci-pci usb-storage nvme \
  megaraid_sas scsi_debug; do
  modprobe -d "$cache/root" -S "$version" --show-depends "$module" 2>/dev/null || true
done | awk '$1 == "insmod" && !seen[$2]++ { print $2 }' | while read -r file; do
  cp "$file" "$work/initrd/modules/"
  basename "$file" >>"$work/initrd/modules/order"
done
(cd "$work/initrd" && find . | cpio --quiet -o -H newc >"$work/initrd.cpio")

# Node and Deno may live anywhere on the host.
mkdir "$work/runtime"
cp -L "$(command -v node)" "$checkout/node_modules/deno/deno" "$work/runtime/"
for disk in ata usb nvme nvme2 failing passed member; do truncate -s 64M "$work/$disk.img"; done

share() { echo "local,path=$1,mount_tag=$2,security_model=none,multidevs=remap${3:+,readonly=on}"; }
timeout 1400 qemu-system-x86_64 -accel tcg -M q35 -cpu max -m 2048 -nodefaults -nic none -display none -no-reboot \
  -serial "file:$results/console.log" \
  -kernel "$cache/root/boot/vmlinuz-$version" -initrd "$work/initrd.cpio" \
  -append "console=ttyS0 quiet panic=-1 mitigations=off" \
  -virtfs "$(share /usr usr readonly)" -virtfs "$(share "$checkout" checkout readonly)" \
  -virtfs "$(share "$work/runtime" runtime readonly)" -virtfs "$(share "$results" results)" \
  -drive "file=$work/ata.img,format=raw,if=none,id=ata" \
  -device "ide-hd,drive=ata,bus=ide.0,model=Emulated disk,serial=KERNEL0001,ver=1.0,wwn=0x5000000000000abc" \
  -device ide-cd,bus=ide.1 \
  -device qemu-xhci -drive "file=$work/usb.img,format=raw,if=none,id=usb" \
  -device "usb-storage,drive=usb,pcap=$results/usb.pcap" \
  -device nvme,serial=NVME0001 \
  -drive "file=$work/nvme.img,format=raw,if=none,id=nvme" -device nvme-ns,drive=nvme \
  -drive "file=$work/nvme2.img,format=raw,if=none,id=nvme2" -device nvme-ns,drive=nvme2 \
  -drive "file=$work/failing.img,format=raw,if=none,id=failing" \
  -device nvme,drive=failing,serial=NVME0002,smart_critical_warning=4 \
  -device megasas-gen2,use_jbod=on,id=jbod -drive "file=$work/passed.img,format=raw,if=none,id=passed" \
  -device scsi-hd,drive=passed,bus=jbod.0,serial=PASSED01 \
  -device megasas-gen2,id=raid -drive "file=$work/member.img,format=raw,if=none,id=member" \
  -device scsi-hd,drive=member,bus=raid.0,serial=MEMBER01,product=Member,wwn=0x5000000000000def
