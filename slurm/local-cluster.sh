#!/bin/bash
# local-cluster.sh COMMAND...: runs a command beside a Slurm of its own, with the nodes n1 and n2.
#
# The cluster has its own namespaces: its network is a bridge that nothing else can reach, and its
# processes end with the command. Each node has a network, a name and processes of its own. To lose
# one as if to a power cut: local-cluster.sh --lose NODE. Exits with 77 where the packages or the
# rights are missing.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

isolate=(unshare --net --uts --pid --fork --kill-child --mount-proc)

skip() {
  echo "No local Slurm: $1" >&2
  exit 77
}

if [[ ${1:-} == --lose ]]; then
  state=$(dirname "${SLURM_CONF:?--lose is for a command within the cluster}")
  process=$(<"$state/${2:?which node}.pid")
  ip link set "to-$2" down
  kill -KILL "$process"
  # The controller would notice by itself, but only after minutes.
  exec scontrol update NodeName="$2" State=DOWN Reason=lost
fi

if [[ ${1:-} == --node ]]; then
  hostname "$2"
  mount -t tmpfs own "$(dirname "$SLURM_CONF")/node"
  until ip link show eth0 &>/dev/null; do sleep 0.02; done
  ip link set lo up
  ip address add "$3/24" dev eth0
  ip link set eth0 up
  slurmd -D -N "$2" &>/dev/null &
  wait
  exit
fi

if [[ ${1:-} != --inside ]]; then
  : "${1:?usage: local-cluster.sh COMMAND...}"
  for tool in slurmctld slurmd sbatch munged ip; do
    command -v "$tool" >/dev/null || skip "$tool is missing (install slurm-wlm, munge and iproute2)"
  done
  if ((EUID != 0)) || ! "${isolate[@]}" ip link add probe type veth 2>/dev/null; then
    skip "it needs root, with the right to make namespaces"
  fi
  state=$(mktemp -d /tmp/frontrep-slurm.XXXXXX)
  trap 'rm -rf "$state"' EXIT
  "${isolate[@]}" "$0" --inside "$state" "$@"
  exit
fi

state=$2
shift 2
chmod 755 "$state"
hostname head
network=192.0.2 # Reserved for examples, by RFC 5737.
printf '%s\n' "127.0.0.1 localhost" "$network.1 n1" "$network.2 n2" "$network.254 head" >"$state/hosts"
mount --bind "$state/hosts" /etc/hosts
ip link set lo up
ip link add switch type bridge
ip address add "$network.254/24" dev switch
ip link set switch up

(umask 077 && head -c 128 /dev/urandom >"$state/munge.key")
munged --force --key-file="$state/munge.key" --socket="$state/munge.socket" \
  --pid-file="$state/munge.pid" --log-file="$state/munge.log" --seed-file="$state/munge.seed"

export SLURM_CONF=$state/slurm.conf
mkdir "$state/controller" "$state/node"
cat >"$SLURM_CONF" <<EOF
ClusterName=local
SlurmctldHost=head
SlurmUser=root
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd-%n.pid
SlurmctldLogFile=$state/slurmctld.log
SlurmdLogFile=$state/slurmd-%n.log
TmpFS=$state/node
KillWait=1
TCPTimeout=1
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=n[1-2] CPUs=4
PartitionName=local Nodes=ALL Default=YES State=UP
EOF
slurmctld
for number in 1 2; do
  "${isolate[@]}" "$0" --node "n$number" "$network.$number" &
  echo $! >"$state/n$number.pid"
  until [[ ! /proc/$!/ns/net -ef /proc/self/ns/net ]]; do sleep 0.02; done
  ip link add "to-n$number" type veth peer name eth0 netns $!
  ip link set "to-n$number" master switch up
  disown
done

for ((tries = 0; tries < 150; ++tries)); do
  if [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; then
    "$@"
    exit
  fi
  sleep 0.2
done
echo "The local Slurm did not come up:" >&2
tail -n 20 "$state"/*.log >&2
exit 1
