ALTER TABLE `blogs` ADD `had_short_addresses` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `blogs` ADD `renderer` integer DEFAULT 1 NOT NULL;