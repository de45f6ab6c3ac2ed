# The daemon and the monitor. First load the image, and make the folder "settings" beside this file.
services:
  daemon:
    image: oleddisplayd:@VERSION@
    restart: unless-stopped
    command:
      - oleddisplayd
      - --socket=/run/oleddisplayd/socket
      - --default-state-file=/run/oleddisplayd/state
    devices:
      - /dev/i2c-1
      # For a panel on SPI, and for keys or a reset line:
      # - /dev/spidev0.0
      # - /dev/gpiochip0
    network_mode: none
    # It only gives its socket to the group oled.
    cap_drop: [ALL]
    cap_add: [CHOWN]
    volumes:
      - ./settings:/etc/oleddisplayd:ro
      - /etc/localtime:/etc/localtime:ro
      - socket:/run/oleddisplayd

  monitor:
    image: oleddisplayd:@VERSION@
    restart: unless-stopped
    depends_on: [daemon]
    user: nobody
    # The load, the memory and the temperatures are the host's anyway. These two lines give its
    # address, its traffic and its name.
    network_mode: host
    uts: host
    # "/" is the disk that holds the containers. For another, mount it below and add its path here.
    command: [oled-monitor, --reload, --disks, /]
    cap_drop: [ALL]
    volumes:
      - ./settings:/etc/oleddisplayd:ro
      - /etc/localtime:/etc/localtime:ro
      - socket:/run/oleddisplayd
      # - /srv/films:/srv/films:ro

volumes:
  socket:
