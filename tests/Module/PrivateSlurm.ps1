# A Slurm of one node on loopback, with a key, ports and configuration of its own. It touches nothing of an
# installed cluster.
$SlurmPrograms = 'munged', 'mungekey', 'slurmctld', 'slurmd', 'sbatch'
if ($IsLinux) { $env:PATH += ':/usr/sbin' }

function Test-Slurm {
    if (-not $IsLinux -or [Environment]::UserName -ne 'root') { return $false }
    $missing = $SlurmPrograms | Where-Object { -not (Get-Command $_ -ErrorAction Ignore) }
    -not $missing
}

function Get-FreePort {
    $listener = [Net.Sockets.TcpListener]::new([Net.IPAddress]::Loopback, 0)
    $listener.Start()
    try { $listener.LocalEndpoint.Port } finally { $listener.Stop() }
}

function Start-Slurm {
    $folder = [IO.Directory]::CreateTempSubdirectory('MsiPS-slurm-').FullName
    chmod 755 $folder
    $slurm = @{ Folder = $folder; Processes = @(); EarlierConfiguration = $env:SLURM_CONF }
    $env:SLURM_CONF = "$folder/slurm.conf"
    Set-Content $env:SLURM_CONF @"
ClusterName=msips
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$(Get-FreePort)
SlurmdPort=$(Get-FreePort)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/munge
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4096
PartitionName=tests Nodes=localhost Default=YES State=UP
"@
    # The daemons listen on the address of their host's name, so each gets a name space in which that is localhost.
    $start = {
        param($Name, $Arguments)
        $command = "hostname localhost && exec $Name $Arguments >$folder/$Name.log 2>&1"
        $slurm.Processes += Start-Process unshare "--uts sh -c `"$command`"" -PassThru
    }
    try {
        mungekey --create "--keyfile=$folder/munge.key"
        $mungeFiles = "--key-file=$folder/munge.key --socket=$folder/munge.socket " +
            "--pid-file=$folder/munged.pid --seed-file=$folder/munged.seed"
        & $start munged "--foreground --force $mungeFiles"
        Wait-Until { Test-Path "$folder/munge.socket" } $folder
        & $start slurmctld '-D -i'
        & $start slurmd '-D -N localhost'
        Wait-Until { (sinfo --noheader '--format=%t' 2>$null) -eq 'idle' } $folder
    }
    catch {
        Stop-Slurm $slurm
        throw
    }

    $slurm
}

function Wait-Until($Condition, $Folder) {
    $deadline = (Get-Date).AddSeconds(90)
    while (-not (& $Condition)) {
        if ((Get-Date) -gt $deadline) {
            throw "Slurm did not start: $(Get-Content "$Folder/*.log" -Tail 8 | Out-String)"
        }

        Start-Sleep -Milliseconds 200
    }
}

function Stop-Slurm($Slurm) {
    foreach ($process in $Slurm.Processes) {
        $process.Kill($true)
        $process.WaitForExit()
    }

    $env:SLURM_CONF = $Slurm.EarlierConfiguration
    Remove-Item -LiteralPath $Slurm.Folder -Recurse -Force
}
