import { networkInterfaces, type NetworkInterfaceInfo } from 'node:os';

/** The interfaces of containers, virtual machines and tunnels, which colleagues can seldom reach. */
const VIRTUAL = /^(docker|br-|veth|virbr|vbox|vmnet|vethernet|utun|tun|tap|wg|bridge)/i;
const PRIVATE = /^(10\.|192\.168\.|172\.(1[6-9]|2\d|3[01])\.|127\.)/;

/** Whether only a local network can reach the address. Universities often give their machines public ones. */
export const isPrivate = (address: string): boolean => PRIVATE.test(address);

/** This machine's IPv4 addresses, the likeliest first. */
export function ownAddresses(interfaces: NodeJS.Dict<NetworkInterfaceInfo[]> = networkInterfaces()): string[] {
  return Object.entries(interfaces)
    .flatMap(([name, infos = []]) =>
      infos
        .filter(({ family, internal, address }) => family === 'IPv4' && !internal && !address.startsWith('169.254.'))
        .map(({ address }) => ({ address, rank: 2 * Number(VIRTUAL.test(name)) + Number(!isPrivate(address)) })),
    )
    .sort((a, b) => a.rank - b.rank)
    .map(({ address }) => address);
}
