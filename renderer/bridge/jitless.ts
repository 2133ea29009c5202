import { z } from 'zod';

// Otherwise zod probes for eval as each schema is made, and the content security policy forbids it.
z.config({ jitless: true });
