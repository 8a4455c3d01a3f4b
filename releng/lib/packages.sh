# shellcheck shell=bash disable=SC2034 # The lists are for the scripts that source this file.
# Installs missing system packages. Each entry is PROBE=PACKAGE, and the package is installed if the
# probe is not found. A probe is a command, a library (lib….so.N), font:FAMILY or file:PATH.
# "a|b" gives two names for a package that distributions name differently.

build_needs=("javac=openjdk-17-jdk-headless|default-jdk-headless" mvn=maven npm=npm)

run_needs=(
  "libgtk-3.so.0=libgtk-3-0t64|libgtk-3-0"
  libpulse.so.0=libpulse0 libudev.so.1=libudev1 libdbus-1.so.3=libdbus-1-3 libgbm.so.1=libgbm1
  libXtst.so.6=libxtst6 libXdamage.so.1=libxdamage1 libXcomposite.so.1=libxcomposite1
  libXrandr.so.2=libxrandr2 libxcb-shm.so.0=libxcb-shm0 libxcb-damage.so.0=libxcb-damage0
  libxcb-xfixes.so.0=libxcb-xfixes0 libxcb-randr.so.0=libxcb-randr0 libxcb-xinput.so.0=libxcb-xinput0
  libxcb-shape.so.0=libxcb-shape0 libxcb-xtest.so.0=libxcb-xtest0 xrandr=x11-xserver-utils
  libxcb-composite.so.0=libxcb-composite0 libxcb-screensaver.so.0=libxcb-screensaver0
  libxcb-res.so.0=libxcb-res0 libxcb-xkb.so.1=libxcb-xkb1
  fc-list=fontconfig "font:DejaVu Sans=fonts-dejavu-core"
)

# The echo canceller is tested on recorded speech.
unit_test_needs=(file:/usr/share/pocketsphinx/test/data/librivox=pocketsphinx-testdata)

test_needs=(
  Xvfb=xvfb openbox=openbox xdotool=xdotool xwininfo=x11-utils xterm=xterm xinput=xinput script=bsdutils setxkbmap=x11-xkb-utils
  Xorg=xserver-xorg-core file:/usr/lib/xorg/modules/drivers/dummy_drv.so=xserver-xorg-video-dummy
  xclip=xclip chromium=chromium firefox-esr=firefox-esr ip=iproute2 unshare=util-linux
  dbus-daemon=dbus
  /usr/libexec/at-spi2-registryd=at-spi2-core mogrify=imagemagick zbarimg=zbar-tools
  mutter=mutter Xwayland=xwayland gnome-shell=gnome-shell pipewire=pipewire wireplumber=wireplumber /usr/libexec/xdg-desktop-portal=xdg-desktop-portal
  /usr/libexec/xdg-desktop-portal-gnome=xdg-desktop-portal-gnome libEGL_mesa.so.0=libegl-mesa0 libGLESv2.so.2=libgles2
  janus=janus nft=nftables turnserver=coturn mosquitto=mosquitto openssl=openssl pulseaudio=pulseaudio pactl=pulseaudio-utils gcc=gcc file:/usr/include/stdio.h=libc6-dev
  unzip=unzip pebble=pebble tinyproxy=tinyproxy-bin WebKitWebDriver=webkit2gtk-driver
  file:/usr/libexec/glib-pacrunner=glib-networking
  file:/usr/share/glib-2.0/schemas/org.gnome.system.proxy.gschema.xml=gsettings-desktop-schemas
)

# KDE, Wine and LibreOffice are hundreds of packages, which only the slow tests use.
qt_folder=/usr/lib/$(uname -m)-linux-gnu/qt5
slow_test_needs=(
  "${test_needs[@]}"
  kwin_wayland=kwin-wayland plasmashell=plasma-workspace
  file:/usr/share/xdg-desktop-portal/portals/kde.portal=xdg-desktop-portal-kde
  "file:$qt_folder/plugins/platforms/libqwayland-generic.so=qtwayland5"
  "file:$qt_folder/qml/org/kde/pipewire/qmldir=qml-module-org-kde-pipewire"
  loimpress=libreoffice-impress gedit=gedit xcompmgr=xcompmgr ffprobe=ffmpeg pipewire-pulse=pipewire-pulse
  wine=wine "file:/usr/lib/wine/wine64=wine64" x86_64-w64-mingw32-ld=binutils-mingw-w64-x86-64
)

is_present() {
  case $1 in
    lib*.so.*) grep -qF "$1 " <<<"$(ldconfig -p)" ;;
    file:*) [ -e "${1#file:}" ] ;;
    font:*) [ -n "$(fc-list "${1#font:}" 2>/dev/null)" ] ;;
    *) command -v "$1" >/dev/null ;;
  esac
}

known_package() {
  local name
  for name in ${1//|/ }; do
    if apt-cache show "$name" >/dev/null 2>&1; then break; fi
  done
  echo "$name"
}

install_missing() {
  local need missing=() names=() as_root=()
  for need in "$@"; do
    is_present "${need%%=*}" || missing+=("${need#*=}")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  command -v apt-get >/dev/null ||
    fail "Install what Debian calls ${missing[*]}, and run this again."
  if [ "$(id -u)" != 0 ]; then
    command -v sudo >/dev/null || fail "Install ${missing[*]} as root, and run this again."
    as_root=(sudo)
  fi
  say "Installing missing system packages: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq >&2 </dev/null
  for need in "${missing[@]}"; do names+=("$(known_package "$need")"); done
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${names[@]}" >&2 </dev/null
  # Debian starts these servers when it installs them, and its coturn would relay for anyone.
  for need in "${names[@]}"; do
    if [[ $need =~ ^(coturn|mosquitto|janus)$ && -d /run/systemd/system ]]; then
      "${as_root[@]}" systemctl disable --now "$need" >&2
    fi
  done
}
