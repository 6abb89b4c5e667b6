retrottyd(8)

; SPDX-License-Identifier: MIT

# NAME

retrottyd - hold serial ports and serve their events

# SYNOPSIS

*retrottyd* [*--foreground*] [*--config* _file_]

*retrottyd* *--check* [*--config* _file_]

# DESCRIPTION

*retrottyd* attaches the retrotty line discipline to the ports in
*retrotty.conf*(5), configures them and keeps them open, so that their settings
and buffers outlive the programs that use them. It has a port back after a
hang-up, a loan to another line discipline or a replug, and also holds the ports
that *retrotty attach* hands over.

It serves the events of every attached port, held or not, to the users who may
read that port's device, and runs the configured programs on them.

It must be started as root. Without *--foreground* it returns once the ports that
are present are held, and logs to syslog from then on. If the n_retrotty module
is not loaded, it waits for it.

# OPTIONS

*-c*, *--config* _file_
	Read _file_, which must exist. The library does not learn of this option;
	set *RETROTTY_CONF* to move the slots too.

*-t*, *--check*
	Check the file, and that its users and programs exist. Print it as it was
	understood, in a form that reads back the same, and exit. This opens no port,
	so it cannot tell whether a port can do its settings.

	Where an *on* line seems to expect a shell, as with *>>*, *|*, *$NAME* or
	*; command*, a warning on standard error says what will happen instead. So
	does one where a *;* has made a comment of settings. The exit status stays 0.

*-f*, *--foreground*
	Do not fork, and log to standard error.

*-h*, *--help*; *-V*, *--version*
	Show the options or the version.

# SIGNALS

*SIGHUP*
	Read the file again. If it has a mistake, the old configuration stays.

*SIGTERM*, *SIGINT*
	Close the ports and exit. Subscribers wait for the next daemon.

# SANDBOX

Under _retrottyd.service_, programs that run on events have no network, no home
directories, a private _/tmp_ and a read-only file system. Grant what they need
with *systemctl edit retrottyd*:

```
[Service]
ReadWritePaths=/var/spool/calls
RestrictAddressFamilies=AF_INET AF_INET6
IPAddressDeny=
```

# ENVIRONMENT

The library and *retrotty*(1) honour both variables too.

*RETROTTY_CONF*
	The configuration file.

*RETROTTY_SOCKET*
	The full path of the socket, in a directory that only root may write.

# FILES

_/etc/retrotty.conf_
	The configuration. It need not exist.

_/run/retrotty/socket_
	Where subscribers and *retrotty*(1) connect.

_/run/retrotty/socket.pid_
	The process id, locked while the daemon runs.

# EXIT STATUS

0 on success, 1 if the file has a mistake or the daemon cannot start, 2 for a
wrong option.

# SEE ALSO

*retrotty*(1), *retrotty.conf*(5). In the manual, _configuration.md_ covers held
ports, permissions and limits, and _events.md_ the messages.
