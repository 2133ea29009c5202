#!/bin/sh
exec '/opt/ALI Console/resources/bin/ali-console' "$@"
