CREATE TABLE `daily_views` (
	`id` integer PRIMARY KEY NOT NULL,
	`user_id` integer NOT NULL,
	`day` text NOT NULL,
	`counter` text NOT NULL,
	`last_batch` integer DEFAULT 0 NOT NULL,
	`views` integer NOT NULL,
	`posts` text NOT NULL,
	`referrers` text NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `daily_views_by_day` ON `daily_views` (`user_id`,`day`,`counter`);