# JointGaze behind Caddy, which gets a certificate for the domain: DOMAIN=gaze.example.org docker compose up
services:
  jointgaze:
    build: .
    command: --host 0.0.0.0 --public-url https://${DOMAIN:?Set DOMAIN to the server's name} --trust-proxy
    volumes: ['data:/data']
    restart: unless-stopped
  caddy:
    image: caddy:2
    command: caddy reverse-proxy --from ${DOMAIN} --to jointgaze:3000
    ports: ['80:80', '443:443']
    volumes: ['certificates:/data']
    restart: unless-stopped

volumes:
  data:
  certificates:
